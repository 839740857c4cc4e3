"""What a user can say: the catalogue of inputs, the case, and how it is read and checked."""
