"""Polymers: their names, repeat units and volumes."""
