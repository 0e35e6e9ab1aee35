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

Public Function XpActiveReason() As String
    On Error Resume Next
    XpActiveReason = Left$(XpReason(ActiveCell), 1000)
End Function

' The workbook as it stands, saved or not, in a file that Python may read and must delete.
Public Function XpSavedCopy(ByVal bookName As String) As String
#If Mac Then
    XpSavedCopy = Environ("HOME") & "/"
#Else
    XpSavedCopy = Environ("TEMP") & "\"
#End If
    XpSavedCopy = XpSavedCopy & "xlpension-" & CreateGUID() & ".tmp"
    Workbooks(bookName).SaveCopyAs XpSavedCopy
End Function

' Excel stores a formula with the path that the add-in had on its author's machine.
Public Sub XpRelink(ByVal bookName As String)
    Dim links As Variant, link As Variant
    links = Workbooks(bookName).LinkSources(xlExcelLinks)
    If IsEmpty(links) Then Exit Sub
    For Each link In links
        If LCase$(link) Like "*[\/:]xlpension.xlam" And LCase$(link) <> LCase$(ThisWorkbook.FullName) Then
            Workbooks(bookName).ChangeLink link, ThisWorkbook.FullName, xlLinkTypeExcelLinks
        End If
    Next link
End Sub

Public Function XpChosenFile() As String
    Dim chosen As Variant
    chosen = Application.GetOpenFilename()
    If VarType(chosen) = vbString Then XpChosenFile = chosen
End Function
