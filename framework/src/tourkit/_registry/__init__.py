"""What is installed: the hooks, the components that plugins register, and the bundles."""
