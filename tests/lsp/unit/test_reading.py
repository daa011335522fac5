import asyncio
import io
from concurrent.futures import ThreadPoolExecutor

import pytest

from zhubi.lsp.reading import Input


class Trickle(io.BytesIO):
    def __init__(self, data, most):
        super().__init__(data)
        self._most = most

    def read1(self, size):
        return super().read1(min(size, self._most))


@pytest.mark.parametrize("most", [1, 3, 1000])
def test_input_is_the_same_however_it_arrives(most):
    body = "按\n装".encode()

    async def read(reader):
        header = [await reader.readline(), await reader.readline()]
        rest = [await reader.readexactly(len(body)), await reader.readline()]
        return [*header, *rest, await reader.readline(), await reader.readexactly(5)]

    with ThreadPoolExecutor(1) as pool:
        reader = Input(Trickle(b"Length: 7\r\n\r\n" + body + b"cut off", most), pool)
        assert asyncio.run(read(reader)) == [b"Length: 7\r\n", b"\r\n", body, b"cut off", b"", b""]


def test_a_waiting_request_starts_before_the_next_message_is_given():
    events = []

    async def read(reader):
        events.append(await reader.readexactly(1))
        asyncio.get_running_loop().call_soon(events.append, "request")
        events.append(await reader.readexactly(1))

    with ThreadPoolExecutor(1) as pool:
        asyncio.run(read(Input(io.BytesIO(b"12"), pool)))
    assert events == [b"1", "request", b"2"]
