"""The actions of the Economic Evaluation screen."""
