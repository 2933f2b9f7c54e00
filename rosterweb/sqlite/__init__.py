"""Django's SQLite backend, making the data folder when it is first needed."""
