"""Users' own files: tables of measurements, and definitions of components."""
