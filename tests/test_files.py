import pytest

from marker.files import decode

NAMES = [
    ("gbk", "张伟|李娜|王芳|刘洋"),
    ("gbk", "王小明"),
    ("gbk", "戴安|丁波"),
    ("gbk", "欧阳修|司马光|诸葛亮"),
    ("cp932", "佐藤 太郎|鈴木 花子|髙橋 健"),
    ("cp932", "やまだ はなこ|スズキ イチロウ"),
    ("cp949", "김민수|이서연|박지훈"),
    ("cp950", "陳怡君|林志豪|黃雅婷"),
    ("cp1251", "Иван Петров|Анна Смирнова"),
    ("cp1251", "ИВАН|АННА|ОЛЕГ"),
    ("cp1252", "Müller|Ålund|O’Neill|Zoë|João Conceição"),
    ("cp1252", "20°C|5 µm|N/mm²|Jääskeläinen"),
    ("cp1252", "20°C|5 µm"),
    ("utf-8", "张伟|Müller"),
]


@pytest.mark.parametrize(("codec", "names"), NAMES)
def test_a_code_page_is_told_from_the_names(codec, names):
    text = "student,name\n" + "".join(f"s{n},{name}\n" for n, name in enumerate(names.split("|")))
    assert decode(text.encode(codec)) == text
