Attribute VB_Name = "XpExcel"
' What the ribbon's callbacks need from Excel itself.
Option Explicit
Option Private Module

' xlwings reaches Excel through a workbook, so there has to be one.
Public Function XpHasWorkbook(ByVal mayAdd As Boolean) As Boolean
    If ActiveWorkbook Is Nothing And mayAdd Then Workbooks.Add
    XpHasWorkbook = Not ActiveWorkbook Is Nothing
    If Not XpHasWorkbook Then MsgBox XpNoWorkbookMessage(), vbInformation, "xlpension"
End Function

Public Function XpDateSystem() As String
    XpDateSystem = IIf(ActiveWorkbook.Date1904, "True", "False")
End Function
