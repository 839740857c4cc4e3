"""What surrounds every screen: the header, the Case Explorer and their dialogs."""
