"""A folder for each page, with all that only that page uses. No view imports another."""
