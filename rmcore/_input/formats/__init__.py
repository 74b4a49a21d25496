"""One strict reader for each format. `recognition` chooses among them."""
