"""Printed against computed: a verdict on every result of a paper."""
