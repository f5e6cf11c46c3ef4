"""What all else needs: errors, limits, and text on its way in and out."""
