"""The actions of the Risk screen."""
