"""The titles of code actions."""

from zhubi.findings import Locale, Message

REPLACE = Message("Change to “{right}”", "改为“{right}”", "改為「{right}」")
DELETE = Message("Delete “{wrong}”", "删除“{wrong}”", "刪除「{wrong}」")
REPLACE_ALL = Message(
    "Change every “{wrong}” to “{right}”",
    "将所有“{wrong}”改为“{right}”",
    "將所有「{wrong}」改為「{right}」",
)
FIX_THROUGHOUT = Message("Fix all {count} places", "改正全部 {count} 处", "改正全部 {count} 處")
SAFE_FIXES = Message("Apply all safe fixes", "应用所有可靠的修改", "套用所有可靠的修改")
ADD_TO = {
    "project": Message(
        "Add “{wrong}” to the project dictionary",
        "将“{wrong}”加入项目词典",
        "將「{wrong}」加入專案詞典",
    ),
    "personal": Message(
        "Add “{wrong}” to your personal dictionary",
        "将“{wrong}”加入个人词典",
        "將「{wrong}」加入個人詞典",
    ),
}
IGNORE = Message("Ignore “{wrong}” here", "忽略此处的“{wrong}”", "忽略此處的「{wrong}」")
DISABLE_FOR_LINE = Message("Disable {rule} for this line", "在本行停用 {rule}", "在本行停用 {rule}")
DISABLE_FOR_PROJECT = Message(
    "Disable {rule} for this project", "在本项目停用 {rule}", "在本專案停用 {rule}"
)
CONVERT_SELECTION = Message(
    "Convert the selection to {locale}", "将所选文字转为{locale}", "將選取的文字轉為{locale}"
)
CONVERT_DOCUMENT = Message(
    "Convert the document to {locale}", "将全文转为{locale}", "將全文轉為{locale}"
)
WITH_QUOTATION_MARKS = Message(
    "{action}, with its quotation marks", "{action}，连同引号", "{action}，連同引號"
)
LOCALE_NAMES: dict[Locale, Message] = {
    "zh-CN": Message("Simplified Chinese (zh-CN)", "大陆简体 (zh-CN)", "大陸簡體 (zh-CN)"),
    "zh-TW": Message("Taiwan Traditional (zh-TW)", "台湾繁体 (zh-TW)", "台灣繁體 (zh-TW)"),
    "zh-HK": Message("Hong Kong Traditional (zh-HK)", "香港繁体 (zh-HK)", "香港繁體 (zh-HK)"),
}


def label(text: str) -> str:
    """Source text on one line, for a menu: a fix may span a wrapped line."""
    return "".join(line.strip() for line in text.splitlines())
