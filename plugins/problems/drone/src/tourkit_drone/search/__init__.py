"""The route that is searched, and the chains that change it."""
