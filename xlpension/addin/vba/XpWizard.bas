Attribute VB_Name = "XpWizard"
' Help in the function wizard. Excel refuses it while no workbook is visible, so it is offered until it is taken.
Option Explicit
Option Private Module

Private Const MOST_OFFERS As Long = 5

Private offers As Long
Private refusal As String

Public Sub XpDescribeFormulas()
    If ActiveWorkbook Is Nothing Then Exit Sub
    If (offers > 0 And Len(refusal) = 0) Or offers >= MOST_OFFERS Then Exit Sub
    offers = offers + 1
    refusal = ""
    XpDescribeEach
End Sub

Public Sub XpDescribe(ByVal formulaName As String, ByVal summary As String, ByVal notes As Variant)
#If Mac Then
#Else
    On Error GoTo refused
    Application.MacroOptions Macro:=XpQualified(formulaName), Description:=summary, Category:="xlpension", _
        ArgumentDescriptions:=notes
    Exit Sub
refused:
    refusal = formulaName & ": " & Err.Description
#End If
End Sub

' Without its workbook's name, Excel looks for a macro in the active one.
Public Function XpQualified(ByVal macroName As String) As String
    XpQualified = "'" & ThisWorkbook.Name & "'!" & macroName
End Function

' For Self-test. Empty when Excel has taken the help of every formula.
Public Function XpHelpRefusal() As String
    XpDescribeFormulas
    XpHelpRefusal = refusal
End Function
