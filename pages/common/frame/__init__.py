"""What surrounds every page: navigation, style, and Streamlit's private names."""
