"""The merge model of Juhos, Tóth and van Hemert."""
