"""The tools that rest on the library: the file reader, the notebook runner, handouts and commands."""
