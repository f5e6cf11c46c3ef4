"""The functions that `codelemma` exports."""
