"""What runs in a browser with no server. The page and the HTML files share the code in static/."""
