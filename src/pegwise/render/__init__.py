"""Every answer as text, and in `pictures` as SVG, PDF, PNG or GIF."""
