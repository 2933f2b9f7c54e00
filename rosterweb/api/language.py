from django.utils.translation import get_language

from solver.text import Language, Text


def language() -> Language:
    """The language of the request being served, which Django takes from Accept-Language."""
    return "zh-Hant" if (get_language() or "").startswith("zh") else "en"


def say(text: Text) -> str:
    return text.say(language())
