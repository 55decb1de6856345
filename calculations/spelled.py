"""Values that are written as one piece of text, in requests and in stored records."""

from abc import ABC, abstractmethod
from typing import Any, Self

from pydantic import GetCoreSchemaHandler
from pydantic_core import CoreSchema, core_schema


class Spelled(ABC):
    """pydantic reads a subclass with `parse`, and writes it with `str`."""

    @classmethod
    @abstractmethod
    def parse(cls, text: object) -> Self:
        """Raises ValueError, with an example of the spelling."""

    @classmethod
    def __get_pydantic_core_schema__(cls, source: Any, handler: GetCoreSchemaHandler) -> CoreSchema:
        return core_schema.no_info_plain_validator_function(
            cls.parse,
            serialization=core_schema.to_string_ser_schema(when_used="always"),
            json_schema_input_schema=core_schema.str_schema(),
        )
