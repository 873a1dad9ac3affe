"""Stories and questions as the player gets them."""

from ..schema import QuestionView
from ..schema import Story as StoryView
from ..story.questions import Question
from ..story.scene import Story
from ..story.text import Phrasebook, encode_name


def encode_story(book: Phrasebook, story: Story) -> StoryView:
    return {
        "kind": story.kind,
        "line": story.line,
        "title": book.encode(story.title),
        "text": [*map(book.encode, story.text)],
        "marks": story.marks,
    }


def encode_question(book: Phrasebook, question: Question) -> QuestionView:
    answer, reasons = question.answer, question.reasons
    return {
        "kind": question.kind,
        "step": question.step,
        "prompt": encode_story(book, question.prompt),
        "answer": answer if isinstance(answer, str) else [*map(encode_name, answer)],
        "why": [book.encode(sentence) for sentence in question.why],
        "choices": question.choices,
        "reasons": {encode_name(k): book.encode(w) for k, w in reasons.items()}
        if reasons
        else None,
    }
