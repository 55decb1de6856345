from programmes.coned_nws.models.calls import Call

__all__ = ["Call"]
