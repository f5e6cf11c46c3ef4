"""Finding the blocks in lecture notes. Each reader is a pure function of one file's text."""
