"""Parts that belong to one page each. They keep the pages' scripts short."""
