"""Answer a question in the page, rightly or wrongly."""


def click_vertex(tab, v):
    tab.page.mouse.click(*tab.centre(f'[data-testid=stage] [data-vertex="{v}"] .body'))


def give(tab, question, right):
    answer = question["answer"]
    if question["choices"]:
        tab.offered(next(c for c in question["choices"] if (c == answer) == right)).click()
    elif question["reasons"]:
        for name in answer if right else sorted(set(question["reasons"]) - set(answer)):
            if name[0] == "v":
                click_vertex(tab, name[1:])
            else:
                tab.part("answer").locator("select").select_option(name)
        tab.offered("Check").click()
    else:
        tab.page.keyboard.type(f"{float(answer.replace('−', '-')) + (not right)}\n")
