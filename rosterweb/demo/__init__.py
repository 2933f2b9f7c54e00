"""A generated site to try the product on."""
