"""Noisy graph patterns via ordered matrices, as an offline report."""
