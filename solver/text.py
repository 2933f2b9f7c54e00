"""Sentences in both of the product's languages."""

from dataclasses import dataclass
from typing import Literal, get_args

Language = Literal["en", "zh-Hant"]
LANGUAGES: tuple[Language, ...] = get_args(Language)


@dataclass(frozen=True)
class Text:
    """One sentence in English and in Traditional Chinese."""

    en: str
    zh: str

    def format(self, **values: object) -> "Text":
        """Fill the `{fields}` of both; a value that is itself a Text follows the language."""
        return Text(
            self.en.format(**{name: _spell(value, "en") for name, value in values.items()}),
            self.zh.format(**{name: _spell(value, "zh-Hant") for name, value in values.items()}),
        )

    def say(self, language: Language = "en") -> str:
        return self.zh if language == "zh-Hant" else self.en

    def __str__(self) -> str:
        return self.en


def _spell(value: object, language: Language) -> object:
    return value.say(language) if isinstance(value, Text) else value
