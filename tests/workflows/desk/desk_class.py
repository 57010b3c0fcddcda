"""A small class marked from a key, whose marks can be worked out by hand."""

from marker.workflows.mark.session import mark

KEY = "item,answer,unit,marks\nR,w*L/2,kN,2\nM,R*L/4,kNm,3\n"
# R is 30 kN and M is 45 kN m, except for s4, who has 40 and 80.
DATA = "student,w [kN/m],L [m]\ns1,10,6\ns2,10,6\ns3,10,6\ns4,10,8\ns5,10,6\n"
ANSWERS = """\
student,name,R,M
s1,Simulated Student 1,30,45
s2,Simulated Student 2,34 or 36,54
s3,Simulated Student 3,34  or 36,45
s4,Simulated Student 4,34 or 36,80
s5,Simulated Student 5,<img src=/x onerror=alert(1)>,
"""


def write_files(folder):
    for name, text in (("key", KEY), ("data", DATA), ("answers", ANSWERS)):
        (folder / f"{name}.csv").write_text(text, encoding="utf-8")


def marked_quiz(course):
    write_files(course)
    key, data = course / "key.csv", course / "data.csv"
    mark(course / "quiz", [course / "answers.csv"], key=key, data=data, feedback="none")
    return course / "quiz"
