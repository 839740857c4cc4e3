"""The four applications, each as a few numbered steps."""
