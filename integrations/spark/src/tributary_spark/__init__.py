"""Runs Tributary's aggregation in Apache Spark's executors."""

from ._command import TributaryError
from ._frames import Tributary

__all__ = ["Tributary", "TributaryError"]
