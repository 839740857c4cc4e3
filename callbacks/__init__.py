"""What the user's actions do: read the form, make one call to `economics`, and change the view."""
