"""Colours as people with and without colour blindness see them."""

import numpy as np

# Machado, Oliveira and Fernandes (2009), at full severity, for linear RGB.
VISIONS = {
    "normal": np.eye(3),
    "protanopia": np.array(
        [[0.152286, 1.052583, -0.204868], [0.114503, 0.786281, 0.099216], [-0.003882, -0.048116, 1.051998]]
    ),
    "deuteranopia": np.array(
        [[0.367322, 0.860646, -0.227968], [0.280085, 0.672501, 0.047413], [-0.011820, 0.042940, 0.968881]]
    ),
    "tritanopia": np.array(
        [[1.255528, -0.076749, -0.178779], [-0.078411, 0.930809, 0.147602], [0.004733, 0.691367, 0.303900]]
    ),
}
TO_XYZ = np.array([[0.4124, 0.3576, 0.1805], [0.2126, 0.7152, 0.0722], [0.0193, 0.1192, 0.9505]])


def linear(colours):
    full = [colour if len(colour) == 7 else "#" + "".join(2 * digit for digit in colour[1:]) for colour in colours]
    channels = np.array([list(bytes.fromhex(colour[1:])) for colour in full]) / 255
    return np.where(channels <= 0.04045, channels / 12.92, ((channels + 0.055) / 1.055) ** 2.4)


def lab(colours, vision="normal"):
    xyz = np.clip(linear(colours) @ VISIONS[vision].T, 0, 1) @ TO_XYZ.T / TO_XYZ.sum(axis=1)
    x, y, z = np.where(xyz > (6 / 29) ** 3, np.cbrt(xyz), xyz / (3 * (6 / 29) ** 2) + 4 / 29).T
    return np.column_stack((116 * y - 16, 500 * (x - y), 200 * (y - z)))


def least_difference(colours, vision):
    """The smallest distance in CIELAB between two of the colours. About 2 is just noticeable."""
    points = lab(colours, vision)
    return np.linalg.norm(points[:, None] - points, axis=2)[np.triu_indices(len(colours), 1)].min()


def contrast(one, other):
    darker, lighter = sorted(linear([one, other]) @ TO_XYZ[1])
    return (lighter + 0.05) / (darker + 0.05)
