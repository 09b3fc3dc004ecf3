"""The program of the solver's process: it answers questions until its input is closed."""

import os
import pickle
import queue
import sys
import threading

from tourkit_milp._messages import Answer, Question
from tourkit_milp._program import answer, installed


def main() -> None:
    # Whatever a solver prints must not land among the answers.
    replies = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)
    questions: queue.SimpleQueue[Question] = queue.SimpleQueue()

    def listen() -> None:
        try:
            while True:
                questions.put(pickle.load(sys.stdin.buffer))
        finally:
            os._exit(0)

    threading.Thread(target=listen, daemon=True).start()
    reply: object = installed()
    while True:
        pickle.dump(reply, replies)
        replies.flush()
        try:
            reply = answer(questions.get())
        except Exception as error:
            reply = Answer("failed", reason=f"{type(error).__name__}: {error}".partition("\n")[0])


if __name__ == "__main__":
    main()
