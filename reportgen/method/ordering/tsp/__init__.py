"""The travelling salesperson problem behind Moran's I, and its solvers. Start at instance.py and solvers.py."""
