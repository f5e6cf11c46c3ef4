"""What a proof is worth, besides whether it checks."""
