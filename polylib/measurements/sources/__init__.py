"""Reference data: the public sets, isotherms that a user supplies, and curves from a handbook."""
