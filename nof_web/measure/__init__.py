"""Text and the boxes around it. Nothing here knows of layout."""
