"""A reader for each shape of table: `fit` says how well the cells match, and `read` reads them."""
