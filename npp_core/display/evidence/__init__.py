"""What the charts of many runs show and say, on the dashboard and in a lecture's web page."""
