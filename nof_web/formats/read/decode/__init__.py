"""From bytes to text: unpacking, and finding the encoding."""
