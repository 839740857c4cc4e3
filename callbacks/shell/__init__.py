"""The actions of the header and the Case Explorer."""
