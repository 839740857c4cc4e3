"""What the monthly routine finds and changes: newer production, a later date, and validation."""
