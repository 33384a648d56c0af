"""What a build was asked for, and the settings that follow: defaults, then each reportgen.toml, then the call's own."""

import os
from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from pathlib import Path
from typing import Any

from reportgen.errors import UsageError
from reportgen.pipeline.config import Config, load_config
from reportgen.settings import GRAPH_KEYS, Layer, SettingError, Settings, check_layer, merged
from reportgen.site.theme import BUILT_IN


class Request:
    """`settings` holds what concerns the whole report, and `settings_for` gives what concerns a file's graphs."""

    def __init__(self, inputs: Sequence[Path], chosen: Layer) -> None:
        check_layer(chosen)
        if not inputs:
            raise UsageError("there is no input: give a folder of graphs, or a file")
        for path in inputs:
            if not os.path.exists(path):  # noqa: PTH110 (Path.exists raises for a name that is too long)
                raise UsageError(f"{path} does not exist. Give a folder of graphs, or a file")
        self.inputs, self.chosen = tuple(inputs), chosen
        self._config_in = cache(load_config)
        self._roots = [absolute(path if path.is_dir() else path.parent) for path in inputs]
        configs = [config for config in map(self._config_in, reversed(self._roots)) if config]
        given = merged([*map(_general, configs), chosen])
        self.settings = Settings(**{key: value for key, value in given.items() if key not in GRAPH_KEYS})

    def settings_for(self, file: Path) -> Settings:
        configs = self._configs_above(file)
        given = merged([*_layers(configs, file), self.chosen])
        try:
            return Settings(**{key: value for key, value in given.items() if key in GRAPH_KEYS})
        except SettingError as error:
            if error.key in self.chosen:
                raise
            raise UsageError(f"{configs[-1].path}, for {file.name}: {error}") from None

    def given_beside(self, file: Path) -> dict[str, Any]:
        """What the file would still get from a reportgen.toml, were it the only input."""
        config = self._config_in(absolute(file.parent))
        return merged(_layers([config], file)) if config else {}

    def idle_patterns(self, files: Iterable[Path]) -> Iterator[str]:
        """A line for each pattern that matches no file, in the folders that were searched."""
        searched = [absolute(path) for path in self.inputs if path.is_dir()]
        below: dict[Path, tuple[Config, list[Path]]] = {}
        for file in files:
            for config in self._configs_above(file):
                below.setdefault(config.path, (config, []))[1].append(absolute(file))
        for config, own in below.values():
            if any(config.path.is_relative_to(folder) for folder in searched):
                idle = (pattern for pattern in config.by_pattern if not any(config.matches(pattern, f) for f in own))
                yield from (f'{config.path}: the pattern "{pattern}" matches no graph file' for pattern in idle)

    def _configs_above(self, file: Path) -> list[Config]:
        """From the input's folder down to the file's."""
        folders = reversed(absolute(file).parents)
        inside = (folder for folder in folders if any(folder.is_relative_to(root) for root in self._roots))
        return [config for config in map(self._config_in, inside) if config]


def as_path(name: object) -> Path:
    if not isinstance(name, str | os.PathLike):
        raise UsageError(f"build takes paths, not a {type(name).__name__}. A graph in memory goes to analyze")
    if name == "" or "\0" in str(name):
        raise UsageError(f"{name!r} is not a path")
    return Path(name).expanduser()


def absolute(path: Path) -> Path:
    """The true place of a folder. A file stays where it was found: a link takes the settings of the link's folder."""
    return path.resolve() if path.is_dir() else path.parent.resolve() / path.name


def _general(config: Config) -> Layer:
    theme = config.general.get("theme")
    return config.general if theme in (None, *BUILT_IN) else {**config.general, "theme": config.path.parent / theme}


def _layers(configs: Iterable[Config], file: Path) -> list[Layer]:
    return [layer for config in configs for layer in (_general(config), *config.layers_for(absolute(file)))]
