Option Explicit

Private WithEvents excelEvents As Application

Private Sub Workbook_Open()
    Set excelEvents = Application
End Sub

Private Sub excelEvents_WorkbookActivate(ByVal Wb As Workbook)
    XpDescribeFormulas
End Sub
