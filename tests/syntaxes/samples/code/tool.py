#!/opt/帐蓬/python
"""按装工具。

>>> 帐蓬()
帐蓬

再按装一次也无妨。
"""

帐蓬 = {"帐蓬": f"{1} # 帐蓬"}  # 待按装的软件


# 如果没有找到配置文件，就先下载，然后再按
# 装一遍。变量 帐蓬 和 `帐蓬`、"帐蓬" 都是代码。
# print('帐蓬')
def install(
    name: str = """帐蓬""",
) -> None:
    r"""按装一个软件。

    :param 帐蓬: 要按装的名字
    """
    print(
        """帐蓬"""
    )
    """帐蓬"""
    if name:
        "帐蓬"


class Installer:
    "负责按装"

    # 原文写作按装 zhubi-disable-line
    def run(self):
        "帐蓬".strip()
