"""The actions of the Dev Plan screen."""
