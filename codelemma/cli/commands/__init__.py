"""The commands, as typer functions. Each imports its work only when it runs."""
