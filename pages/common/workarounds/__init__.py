"""Code that exists only to make up for a habit of Streamlit's.

Each file begins with the habit that it answers, so that it can be deleted when the habit goes.
docs/contributing/streamlit.md lists them all, with their tests.
"""
