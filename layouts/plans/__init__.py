"""The Dev Plan screen."""
